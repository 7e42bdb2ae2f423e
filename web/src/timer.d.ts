/** A pending timeout, if there is one. */
type Timer = ReturnType<typeof setTimeout> | undefined;
