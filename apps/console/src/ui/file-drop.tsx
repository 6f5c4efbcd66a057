import { Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';

interface FileDropProps {
  readonly label: string;
  readonly hint: string;
  readonly onFiles: (files: File[]) => void;
}

/** An unseen file input covers the whole area, so dropping, clicking and the keyboard are all the browser's own. */
export function FileDrop({ label, hint, onFiles }: FileDropProps): ReactNode {
  const [isOver, setOver] = useState(false);
  return (
    <label className={isOver ? 'file-drop over' : 'file-drop'}>
      <Upload aria-hidden />
      <strong>{label}</strong>
      <small>{hint}</small>
      <input
        type="file"
        multiple
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onDrop={() => setOver(false)}
        onChange={({ currentTarget: input }) => {
          if (input.files?.length) onFiles([...input.files]);
          // The same file, once mended, can then be chosen again.
          input.value = '';
        }}
      />
    </label>
  );
}
