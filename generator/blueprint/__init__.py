"""The lecturer's blueprint, read and filled from a bank into the plan of an exam."""
