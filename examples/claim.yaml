# Is the equispaced design optimal under a Gaussian kernel too? It is not, so this exits with 1.
#
#   ./stakeout verify examples/claim.yaml
domain:
  interval: [0, 1]
model:
  kernel: {type: gaussian}
claim: {optimal: equispaced, keep: ends, size: [3, 8], theta: [5, 20]}
