package net;

record Internal(int value) {}
