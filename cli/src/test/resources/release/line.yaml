domain: {interval: [0, 1]}
model: {kernel: {type: exponential, theta: 5}, mean: known}
designs: {even: {equispaced: 3}, whole: {continuous: true}}
targets: [{at: [2]}]
optimize: {reach: 0.3, keep: ends}
