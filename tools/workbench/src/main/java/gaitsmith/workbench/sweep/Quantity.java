package gaitsmith.workbench.sweep;

/**
 * What a sweep varies or measures.
 *
 * @param name its column in the CSV file
 * @param unit empty for a pure number
 */
public record Quantity(String name, String unit) {}
