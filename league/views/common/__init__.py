"""What all pages share: who may see them, the league's frame, and answering requests."""
