export const page = {
  "page.contents": "Daftar isi",
  "page.caveat": "Perlu diingat.",
  "page.moreWarnings": "{count, number} peringatan lainnya",
  "page.firstRows": "Hanya {count, number} baris pertama yang ditampilkan; berkas CSV-nya memuat semuanya.",
  "page.search": "Cari",
  "page.noMatch": "Tidak ada yang cocok.",
  "page.download": "Unduh sebagai {format}: {title}",
  "page.moreRows": "… dan {count, number} baris lainnya; --json memuat semuanya.",
  "page.continued": "{title}, lanjutan",

  "chart.logScale": "skala log",
  "chart.log": "Sumbu log",
  "chart.zoom": "Perbesar",
  "chart.zoomHint": "Pilih rentang waktu, atau seret di atas grafik",
  "chart.wholePeriod": "Seluruh waktu",
  "chart.legendHint":
    "Klik untuk menyembunyikan atau menampilkan. Klik dua kali, atau Shift-klik, untuk menampilkannya sendiri.",
  "chart.noValue": "Tidak ada nilai",
};
