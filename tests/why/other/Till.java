package other;

public class Till {}
