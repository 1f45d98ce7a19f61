import Select from 'react-select';
import AsyncSelect from 'react-select/async';
import { show } from '../react.jsx';
import { FRUIT, ONE_FRUIT, ONE_TOWN, TOWNS, TWO_FRUIT, hear } from '../stage.js';

const option = (label) => ({ label, value: label.toLowerCase() });
const shared = { 'aria-label': 'Pick', onChange: (chosen) => hear([chosen].flat().map(({ label }) => label)) };
const townsWith = async (text) => TOWNS.filter((town) => town.includes(text)).map(option);

show({
  single: () => (
    <Select {...shared} options={FRUIT.map(option)} defaultValue={option(ONE_FRUIT)} isSearchable={false} />
  ),
  multiple: () => <Select {...shared} options={FRUIT.map(option)} defaultValue={TWO_FRUIT.map(option)} isMulti />,
  search: () => <Select {...shared} options={TOWNS.map(option)} defaultValue={option(ONE_TOWN)} />,
  lookup: () => <AsyncSelect {...shared} loadOptions={townsWith} />,
});
