domain: {interval: [0, 1]}
model: {kernel: {type: exponential}}
claim: {optimal: equispaced, size: [3, 3], theta: [5, 5]}
