# Hopping that keeps both the number of particles and their centre of mass.
name: dipole
qubits: 12
gates:
  - moves: ["0110 <-> 1001"]
    sites: chain
  - moves: ["01010 <-> 10001"]
    sites: chain
