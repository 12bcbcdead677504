"""The browser app. It shows and asks; every rule lives in the packages below."""
