"""Runs one module of tests. Exits with 77, which CTest shows as skipped, if any was skipped."""
import sys
import unittest

result = unittest.main(module=sys.argv[1], argv=sys.argv[:1] + sys.argv[2:], exit=False).result
for _, reason in result.skipped:
    print("skipped:", reason)
if not result.wasSuccessful() or not (result.testsRun or result.skipped):
    sys.exit(1)
sys.exit(77 if result.skipped else 0)
