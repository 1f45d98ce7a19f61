import { Dialog, Menubar, NavigationMenu, Select } from 'radix-ui';
import { show } from '../react.jsx';
import { FRUIT, ONE_FRUIT, hear } from '../stage.js';

const card = { background: 'white', border: '1px solid', padding: 12 };

show({
  dialog: () => (
    <Dialog.Root>
      <Dialog.Trigger>Ask</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Content style={{ ...card, position: 'fixed', top: 100, left: 100 }}>
          <Dialog.Title>Archive the book?</Dialog.Title>
          <Dialog.Description>It leaves the shelf.</Dialog.Description>
          <Dialog.Close onClick={() => hear('archived')}>Archive</Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  ),
  single: () => (
    <Select.Root defaultValue={ONE_FRUIT} onValueChange={hear}>
      <Select.Trigger aria-label="Pick">
        <Select.Value />
        <Select.Icon />
      </Select.Trigger>
      <Select.Portal>
        <Select.Content position="popper" style={card}>
          <Select.Viewport>
            {FRUIT.map((fruit) => (
              <Select.Item key={fruit} value={fruit}>
                <Select.ItemIndicator>✔</Select.ItemIndicator>
                <Select.ItemText>{fruit}</Select.ItemText>
              </Select.Item>
            ))}
          </Select.Viewport>
        </Select.Content>
      </Select.Portal>
    </Select.Root>
  ),
  menu: () => (
    <NavigationMenu.Root>
      <NavigationMenu.List>
        <NavigationMenu.Item>
          <NavigationMenu.Link href="#loans">Loans</NavigationMenu.Link>
        </NavigationMenu.Item>
        <NavigationMenu.Item>
          <NavigationMenu.Trigger>Browse</NavigationMenu.Trigger>
          <NavigationMenu.Content style={card}>
            <NavigationMenu.Link href="#poetry">Poetry</NavigationMenu.Link>
          </NavigationMenu.Content>
        </NavigationMenu.Item>
      </NavigationMenu.List>
      <NavigationMenu.Viewport />
    </NavigationMenu.Root>
  ),
  menubar: () => (
    <nav>
      <Menubar.Root>
        <a href="#loans">Loans</a>
        <Menubar.Menu>
          <Menubar.Trigger>Browse</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content style={card}>
              <Menubar.Item onSelect={() => hear('poetry')}>Poetry</Menubar.Item>
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      </Menubar.Root>
    </nav>
  ),
});
