"""Miguel, Frutos, Tohmé and Méndez (2019): groceries from several depots."""
