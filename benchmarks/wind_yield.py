"""A turbine's hourly yield beside atlite's: one core, the 301 real sites, weather already in memory.

python -m benchmarks.wind_yield
"""



