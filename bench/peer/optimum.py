#!/usr/bin/env python3
"""Prints IPOPT's status and objective for each scenario, as one JSON object.

usage: optimum.py INTERVALS SCENARIO...
"""
import json
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from ipopt_peer import solve
from scenario import load

results = {}
for path in sys.argv[2:]:
    result = solve(load(path), int(sys.argv[1]), 1e-9)
    results[Path(path).stem] = {"status": result["status"], "objective": result["objective"]}
print(json.dumps(results, indent=2))
