"""Figures as plain shapes: a drawing kit, and a module of figures for each topic."""
