# Users keep model files, so this one must read the same in every release.
format_version: 1
name: every form
description: One gate of each kind.
qubits: 7
gates:
  - name: dipole
    moves: [0110 <-> 1001, [0011, 1100]]
    sites: [[0, 1, 2, 3]]
  - matrix:
      - [1, 0, 0, 0]
      - [0, 1, 0, 0]
      - [0, 0, 0.6, "0.8j"]
      - [0, 0, [0, 0.8], 0.6]
    sites: [[6, 4]]
  - paulis: "0.5 XX + 0.5 YY"
    sites: [5, 3]
