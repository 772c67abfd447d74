"""The assistant for a new ship, and for editing one."""
