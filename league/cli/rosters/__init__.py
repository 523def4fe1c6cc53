"""What `allocate` and `audit` share: reading their files, and showing a roster as text or JSON."""
