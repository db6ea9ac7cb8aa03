# Run it from the project's root with: python3 examples/compare.py
import json
import subprocess

command = ["./stakeout", "compare", "examples/neyyar.yaml", "--json"]
result = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
for design in result["designs"]:
    print(design["name"], design["imspe"], design["efficiency"])
