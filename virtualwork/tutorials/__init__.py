"""Question sheets, keys and Moodle banks, with different numbers for each student."""
