era: true
