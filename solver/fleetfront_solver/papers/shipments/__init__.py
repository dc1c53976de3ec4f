"""Little, Choudhury, Hu and Salomaa (2022): operators for pickup and delivery."""
