package net;

/** In Host's package, yet it inherits none of Host's package-private methods. */
class BackHome extends other.Between {}
