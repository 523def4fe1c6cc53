"""What every stage shares: findings, limits, roles, and reading text and headers."""
