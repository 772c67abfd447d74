"""Live mode: gauges in, a verdict and alarms out. No Qt."""
