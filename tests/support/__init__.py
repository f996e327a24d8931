"""What tests share: made-up weather, a study folder, and the peers."""
