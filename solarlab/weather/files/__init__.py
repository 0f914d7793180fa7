"""Weather files. The format is worked out from the content, never from the name.

    source   bytes to text: unpacking, encodings, limits, and the wrong kinds of file
    sheet    text to rows: the separator, the title rows and the header
    formats/ what each provider's title rows and conventions mean
    layout   which column holds what
    table    rows to columns of numbers and times, through columns, numerals, dates and times
    reading  columns to a Weather, through units, timing and plane

Every text format goes through the same table reader, so a provider's file still loads after a
spreadsheet has saved it with other separators. pvlib's readers need the file as it was issued.
"""
