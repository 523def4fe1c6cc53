"""Every page that a coach or a family opens. A token is the only credential."""
