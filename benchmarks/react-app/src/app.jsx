import { Layout, Tabs, Typography } from 'antd';
import { createRoot } from 'react-dom/client';
import { Customers } from './customers.jsx';
import { Kit } from './kit.jsx';

const screens = [
  { key: 'customers', label: 'Customers', children: <Customers /> },
  { key: 'kit', label: 'Kit', children: <Kit /> },
];

createRoot(document.getElementById('app')).render(
  <Layout.Content style={{ padding: 24 }}>
    <Typography.Title level={3}>Back office</Typography.Title>
    <Tabs items={screens} />
  </Layout.Content>,
);
