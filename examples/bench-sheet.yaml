# One sample, straight from the bench: sieve masses, hydrometer readings and cans. Masses in grams.
samples:
  - id: TP2-1.5
    location: TP2
    depth: 1.5
    specific_gravity: 2.70
    sieve:
      dry_mass: 1000
      washed: true
      retained: {19 mm: 0, 9.5 mm: 30, No. 4: 40, No. 10: 50, No. 20: 60, No. 40: 70,
                 No. 60: 60, No. 100: 60, No. 200: 70}
    hydrometer:
      type: 152H
      dry_mass: 50
      split: No. 10          # the specimen passed this sieve
      temperature: 22
      meniscus: 1
      temperature_correction: 0.4
      dispersant: 5
      readings:
        - {minutes: 1, reading: 32.5}
        - {minutes: 2, reading: 30}
        - {minutes: 5, reading: 27}
        - {minutes: 15, reading: 23.5}
        - {minutes: 30, reading: 21.5}
        - {minutes: 60, reading: 19.5}
        - {minutes: 250, reading: 16}
        - {minutes: 1440, reading: 13}
    casagrande:
      - {blows: 34, wet: 36.41, dry: 30.60, tare: 15.10}
      - {blows: 27, wet: 37.24, dry: 31.02, tare: 14.92}
      - {blows: 21, wet: 35.88, dry: 29.95, tare: 15.05}
      - {blows: 16, wet: 38.17, dry: 31.44, tare: 15.14}
    threads:
      - {wet: 22.31, dry: 21.15, tare: 15.02}
      - {wet: 22.86, dry: 21.60, tare: 15.08}
    water_content: {wet: 84.6, dry: 72.9, tare: 21.3}
