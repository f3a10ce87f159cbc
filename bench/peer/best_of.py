#!/usr/bin/env python3
"""Prints the lowest objective that IPOPT reaches from a middling plan and from random ones, or null if it finds no plan.

usage: best_of.py SCENARIO INTERVALS STARTS
"""
import json
import sys

sys.dont_write_bytecode = True
from ipopt_peer import np, solve
from scenario import load

scenario, intervals, starts = load(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
guesses = [0.3, *[np.random.default_rng(seed) for seed in range(1, starts)]]
results = [solve(scenario, intervals, 1e-7, guess) for guess in guesses]
print(json.dumps(min((float(f"{r['objective']:.8g}") for r in results if r["status"] == "optimal"), default=None)))
