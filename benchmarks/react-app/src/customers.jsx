import { Alert, Button, Form, Input, Space, Table } from 'antd';
import { useEffect, useState } from 'react';

const columns = [
  { title: 'Customer', dataIndex: 'name' },
  { title: 'Contact', dataIndex: 'email' },
];

async function api(options) {
  const response = await fetch('/api/customers', options);
  return response.json();
}

/** Lists the customers that the API has, and adds one. */
export function Customers() {
  const [customers, setCustomers] = useState();
  const [added, setAdded] = useState();
  useEffect(() => void api().then(setCustomers), []);

  async function add(customer) {
    const headers = { 'Content-Type': 'application/json' };
    setAdded(await api({ method: 'POST', headers, body: JSON.stringify(customer) }));
  }

  return (
    customers && (
      <Space direction="vertical" style={{ width: '100%' }}>
        <Form layout="inline" onFinish={add}>
          <Form.Item label="Name" name="name" rules={[{ required: true }]}>
            <Input />
          </Form.Item>
          <Form.Item label="E-mail address" name="email" rules={[{ type: 'email' }]}>
            <Input />
          </Form.Item>
          <Button type="primary" htmlType="submit">
            Add
          </Button>
        </Form>
        <Table rowKey="email" columns={columns} dataSource={added ? [added, ...customers] : customers} />
        {added && <Alert type="success" message={`Added ${added.name}`} />}
      </Space>
    )
  );
}
