# Made up. This folder stands for what users stored with format 1: never edit it to make a test pass.
format: 1
layout: estate
pages: -1..0
wording: {estate_greeting: "{area}の皆さま"}
areas_table: estates.csv
rules:
  標準:
    inputs:
      P: {series: fuel/P, months: -1, unit: 円/t}
    average: P
    average_rounding: none
    change_rounding: down 100
    coefficient: 0.200
    adjustment_rounding: floor 0.01
    tax_rate: 10%
    model_usage: 10
