import { BookOutlined } from '@ant-design/icons';
import { Button, Menu, Modal, Select, Table } from 'antd';
import { show, useQuestion } from '../react.jsx';
import { BOOKS, FRUIT, HEADERS, LIBRARY, ONE_FRUIT, ONE_TOWN, TOWNS, TWO_FRUIT, hear } from '../stage.js';

const Pick = ({ from, ...props }) => (
  <Select
    aria-label="Pick"
    options={from.map((value) => ({ value }))}
    onChange={hear}
    style={{ width: 300 }}
    {...props}
  />
);
const columns = Object.entries(HEADERS).map(([dataIndex, title]) => ({ dataIndex, title, width: 150, sorter: true }));
const Books = (props) => <Table rowKey="code" columns={columns} dataSource={BOOKS} pagination={false} {...props} />;

show({
  dialog() {
    const { isOpen, ask, cancel, archive } = useQuestion();
    return (
      <>
        <Button onClick={ask}>Ask</Button>
        <Modal open={isOpen} title="Archive the book?" okText="Archive" onOk={archive} onCancel={cancel}>
          <h3>It leaves the shelf.</h3>
        </Modal>
      </>
    );
  },
  single: () => <Pick from={FRUIT} defaultValue={ONE_FRUIT} />,
  multiple: () => <Pick from={FRUIT} defaultValue={TWO_FRUIT} mode="multiple" />,
  search: () => <Pick from={TOWNS} defaultValue={ONE_TOWN} showSearch />,
  table: () => <Books rowSelection={{}} scroll={{ x: 1000 }} />,
  split: () => <Books scroll={{ y: 100 }} />,
  long: () => <Books virtual dataSource={LIBRARY} scroll={{ x: 500, y: 320 }} />,
  menu: () => (
    <nav>
      <Menu
        mode="horizontal"
        onClick={({ key }) => hear(key)}
        items={[
          { key: 'loans', label: 'Loans', icon: <BookOutlined /> },
          { key: 'browse', label: 'Browse', children: [{ key: 'poetry', label: 'Poetry' }] },
        ]}
      />
    </nav>
  ),
});
