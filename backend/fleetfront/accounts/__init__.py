"""Accounts: users, their passwords, and the cookies and tokens that stand for them."""
