compares: true
