"""The speed targets, each as a ratio measured side by side. `bin/bench` runs them; pytest does not."""
