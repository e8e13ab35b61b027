format: 1
area: east
months:
  2026-01:
    adjustment: 2.20
    bills: {10: 5922}
