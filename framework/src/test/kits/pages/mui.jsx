import * as Mui from '@mui/material';
import { DataGrid } from '@mui/x-data-grid';
import { useState } from 'react';
import { show, useQuestion } from '../react.jsx';
import { BOOKS, FRUIT, HEADERS, LIBRARY, LOANS, ONE_FRUIT, ONE_TOWN, TOWNS, TWO_FRUIT, YEARS, hear } from '../stage.js';

const Pick = ({ chosen, multiple }) => (
  <Mui.TextField
    select
    fullWidth
    label="Pick"
    defaultValue={chosen}
    slotProps={{ select: { multiple } }}
    onChange={({ target }) => hear(target.value)}
  >
    {FRUIT.map((fruit) => (
      <Mui.MenuItem key={fruit} value={fruit}>
        {fruit}
      </Mui.MenuItem>
    ))}
  </Mui.TextField>
);

const Search = (props) => (
  <Mui.Autocomplete
    onChange={(_event, value) => hear(value)}
    renderInput={(input) => <Mui.TextField {...input} label="Pick" helperText="Type to search" />}
    {...props}
  />
);

const Grid = ({ rows, more = [] }) => (
  <Mui.Box height={400}>
    <DataGrid
      checkboxSelection
      rows={rows}
      getRowId={({ code }) => code}
      columns={[...Object.keys(HEADERS), ...more].map((field) => ({ field, headerName: HEADERS[field] ?? field }))}
    />
  </Mui.Box>
);

show({
  dialog() {
    const { isOpen, ask, cancel, archive } = useQuestion();
    return (
      <>
        <Mui.Button onClick={ask}>Ask</Mui.Button>
        <Mui.Dialog open={isOpen} onClose={cancel}>
          <Mui.DialogTitle>Archive the book?</Mui.DialogTitle>
          <Mui.DialogContent>It leaves the shelf.</Mui.DialogContent>
          <Mui.Button onClick={archive}>Archive</Mui.Button>
        </Mui.Dialog>
      </>
    );
  },
  single: () => <Pick chosen={ONE_FRUIT} />,
  multiple: () => <Pick chosen={TWO_FRUIT} multiple />,
  tags: () => <Search options={FRUIT} defaultValue={TWO_FRUIT} multiple />,
  search: () => <Search options={TOWNS} defaultValue={ONE_TOWN} />,
  grid: () => <Grid rows={BOOKS} />,
  long: () => <Grid rows={LIBRARY} />,
  wide: () => <Grid rows={LOANS} more={YEARS} />,
  menu() {
    const [opener, setOpener] = useState(null);
    return (
      <nav>
        <Mui.Button href="#loans" startIcon={<Mui.Icon aria-hidden={false}>book</Mui.Icon>}>
          Loans
        </Mui.Button>
        <Mui.Button onClick={({ currentTarget }) => setOpener(currentTarget)}>Browse</Mui.Button>
        <Mui.Menu open={opener !== null} anchorEl={opener}>
          <Mui.MenuItem onClick={() => hear('poetry')}>Poetry</Mui.MenuItem>
        </Mui.Menu>
      </nav>
    );
  },
});
