function rowUrl(route) {
  return '/api/' + encodeURIComponent(route.grid) + '?_row=' + encodeURIComponent(route.row);
}

// People from whom different columns are hidden must not share a draft.
function draftKey(url, columns) {
  return url + ' ' + columns.map((column) => column.id).sort().join();
}

// The type of the FormItem for a column whose cell holds this value.
function typeOf(column, value) {
  if (column.type === 'text') {
    const isLong = value?.length > 60 && !value.startsWith('/api/files/');
    return isLong || value?.includes('\n') ? 'textarea' : 'text';
  }
  const types = {
    choice: 'select',
    list: 'multiSelect',
    integer: 'integer',
    number: 'number',
    boolean: 'checkbox',
    date: 'datePicker',
    datetime: 'datePicker',
  };
  return types[column.type];
}

// The column's own options, and then the values that its first rows hold.
function optionsOf(column, lines) {
  if (column.type !== 'choice' && column.type !== 'list') {
    return [];
  }
  const used = lines.flatMap((line) => line.fields[column.name] ?? []);
  return distinct([...(column.options ?? []), ...used.sort()]);
}
