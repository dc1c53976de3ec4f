"""Idzikowski, Rudy and Jaroszczuk: parcels for lockers, working time against lateness."""
