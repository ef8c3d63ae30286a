"""What the wall checks share: the panel's inputs, its openings, and its shear strength as one piece."""
