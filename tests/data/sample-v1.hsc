# Hyperspeedcube puzzle log
---
version: 1
puzzle:
  Rubiks3D:
    layer_count: 4
state: 1
scramble_length: 3
twist_count:
  STM: 3
scramble: >
  0,0,2 3,2,3
  4,1,1
twists: >
  F Dw2' r' x {1,3}Uw
