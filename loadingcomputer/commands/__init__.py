"""The commands, each taking its words and returning its exit status."""
