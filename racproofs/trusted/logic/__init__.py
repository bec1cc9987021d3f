"""The logic kernel: simply typed classical logic over naturals and an ordered field."""
