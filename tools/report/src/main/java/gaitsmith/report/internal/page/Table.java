package gaitsmith.report.internal.page;

import java.util.List;

/**
 * Rows of text under column names. The first cell of a row names it.
 *
 * @param id its CSV file's name, without the ending
 */
public record Table(String id, String title, List<String> columns, List<List<String>> rows) {}
