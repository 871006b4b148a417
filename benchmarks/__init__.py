"""satlevel's benchmarks. From the root of a checkout: python -m benchmarks --help"""
