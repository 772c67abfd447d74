"""2008 IS Code, B/2.8, as MSC.415(97) added it: towing and escort."""
