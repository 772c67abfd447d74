"""2008 IS Code, B/2.9, as MSC.415(97) added it: lifting."""
