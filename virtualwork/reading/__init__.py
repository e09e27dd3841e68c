"""From what users type to the frozen model, or to one message that says what is wrong."""
