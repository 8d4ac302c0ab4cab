"""Gas properties: equations of state, pseudo-criticals and transport properties."""
