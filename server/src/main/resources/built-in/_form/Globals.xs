function gridUrl(route) {
  return '/api/' + encodeURIComponent(route.grid);
}

function rowUrl(route) {
  return gridUrl(route) + '?_row=' + encodeURIComponent(route.row);
}

// People from whom different columns are hidden must not share a draft.
function draftKey(url, columns) {
  return url + ' ' + columns.map((column) => column.id).sort().join();
}

// The type of the FormItem for a column whose cell holds this value.
function typeOf(column, value, dropdown) {
  if (dropdown?.total > 0) {
    return column.type === 'list' ? 'multiSelect' : 'select';
  }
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

// An enum's choices, or else the column's own options and the values that its first rows hold.
function optionsOf(column, lines, dropdown) {
  if (dropdown?.total > 0) {
    return dropdown.choices.map(({ value, label }) => ({ value, label: label || String(value) }));
  }
  if (column.type !== 'choice' && column.type !== 'list') {
    return [];
  }
  const used = lines.flatMap((line) => line.fields[column.name] ?? []);
  return distinct([...(column.options ?? []), ...used.sort()]);
}
