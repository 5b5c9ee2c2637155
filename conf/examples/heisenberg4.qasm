// Four spins on a Heisenberg chain: one Trotter step from 1010, compiled to cx and one-qubit gates.
OPENQASM 2.0;
include "qelib1.inc";
qreg q[4];
creg c[4];

x q[0];
x q[2];

// XX + YY + ZZ on qubits 0 and 1
rz(pi/2) q[1];
cx q[1],q[0];
rz(0.6+pi/2) q[0];
ry(0.6+pi/2) q[1];
cx q[0],q[1];
ry(-0.6-pi/2) q[1];
cx q[1],q[0];
rz(-pi/2) q[0];

// XX + YY + ZZ on qubits 2 and 3
rz(pi/2) q[3];
cx q[3],q[2];
rz(0.6+pi/2) q[2];
ry(0.6+pi/2) q[3];
cx q[2],q[3];
ry(-0.6-pi/2) q[3];
cx q[3],q[2];
rz(-pi/2) q[2];

// XX + YY + ZZ on qubits 1 and 2
rz(pi/2) q[2];
cx q[2],q[1];
rz(0.6+pi/2) q[1];
ry(0.6+pi/2) q[2];
cx q[1],q[2];
ry(-0.6-pi/2) q[2];
cx q[2],q[1];
rz(-pi/2) q[1];

measure q -> c;
